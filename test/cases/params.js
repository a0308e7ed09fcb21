// Resources with a `param:`, from a manifest that a release stored. test/core/params.test.js asks Rails about the same routes.
import { fixture } from '../support/project';

export const KEY_FIELDS = {
  post: 'slug',
  note: 'token',
  order: 'public_id',
  line_item: 'sku_code',
  person: 'nick_name',
  story: 'slug',
  shop: 'handle',
};

/** A model with every key, so that only the right one gives the right URL. */
export const modelOf = (key) => ({
  id: key.length,
  ...Object.fromEntries([...Object.values(KEY_FIELDS), 'name', 'code'].map((field) => [field, `${key}-${field}`])),
});

const withModel = (model, call) => `[${JSON.stringify(model)}].map((model) => ${call})[0]`;

export const params = {
  options: { preparsedRoutes: fixture('params', 'manifest.json') },
  cases: [
    {
      code: '[Routes.post_comments_path(user), Routes.admin_post_comments_path(user)]',
      want: ['/posts/ann/comments', '/admin/posts/3/comments'],
    },
    {
      code: "[Actions.comments.create.url(user), route('post_comments', { slug: 'hi' }, false)]",
      want: ['/posts/ann/comments', '/posts/hi/comments'],
    },
    { code: withModel({ id: 1, public_id: 'p' }, 'Routes.order_path(model)'), want: '/orders/p' },
    {
      code: withModel(
        { slug: 'hi' },
        '[Routes.polymorphic_path({ post: model }), Routes.polymorphic_path({ admin: true, post: model })]',
      ),
      want: ['/posts/hi', '/admin/posts'],
    },
    {
      name: 'a new model’s own slug is not its parent’s',
      code: withModel({ slug: 'draft' }, 'Routes.new_polymorphic_path({ post: user, comment: model })'),
      want: '/posts/ann/comments/new',
    },
    {
      name: 'a field with the part’s whole name comes first, unless it is an owner’s id',
      code: withModel(
        { id: 1, name: 'Ann', user_name: 'ann', parent_id: 9 },
        '[Routes.user_feed_path(model), Routes.new_folder_path(model)]',
      ),
      want: ['/users/ann/feed', '/folders/1/new'],
    },
    { code: "at('/posts/ann/comments', () => route().current('post_comments', [user]))", want: true },
  ],
};
