// A model's key under `param:`. Rails asks the model for `to_param`, which such an app defines as that field.
import fs from 'node:fs';
import { KEY_FIELDS, modelOf } from '../cases/params';
import { functionOf } from '../support/compile';
import { askRails } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture } from '../support/project';

const OPTIONS = { preparsedRoutes: fixture('params', 'manifest.json') };

/** The models that fill each helper, in order. */
const NESTINGS = [
  'post',
  'post comment',
  'note',
  'order',
  'order line_item',
  'person photo',
  'story',
  'admin post',
].map((keys) => keys.split(' '));

const HELPERS = {
  post_comments: 'post',
  edit_post_comment: 'post comment',
  post_preview: 'post',
  new_post_note: 'post',
  edit_note: 'note',
  note_likes: 'note',
  edit_order: 'order',
  invoice_order: 'order',
  order_line_items: 'order',
  order_line_item_refund: 'order line_item',
  person_photos: 'person',
  story_chapters: 'story',
  shop_offers: 'shop',
};

describeWith('Rails')('against Rails', () => {
  let app;
  beforeAll(() => {
    app = createProject({ 'config/routes.rb': fs.readFileSync(fixture('params', 'routes.rb')) }, { app: 'rails/app' });
  });
  const toParam = (key, isAdmin) => modelOf(key)[(!isAdmin && KEY_FIELDS[key]) || 'id'];

  test('a helper takes each model’s own key', () => {
    const calls = Object.entries(HELPERS).map(([name, keys]) => ({ helper: `${name}_path`, keys: keys.split(' ') }));
    const answers = askRails(
      app,
      calls.map(({ helper, keys }) => ({ helper, args: keys.map((key) => toParam(key)) })),
    );
    const ours = calls.map(({ helper, keys }) => functionOf(`Routes.${helper}(...a)`, OPTIONS)(keys.map(modelOf)));
    expect(ours).toEqual(answers);
  });

  test.each(['whole', 'with only its key', 'not saved'])(
    'a polymorphic helper takes a last model that is %s',
    (state) => {
      const nestings = NESTINGS.filter((keys) => state !== 'not saved' || keys[0] !== 'note');
      const [ours, questions] = [[], []];
      for (const keys of nestings) {
        const isAdmin = keys[0] === 'admin';
        const given = keys.map((key) => (key === 'admin' ? true : modelOf(key)));
        const asked = keys.map((key) => (key === 'admin' ? true : { id: toParam(key, isAdmin) }));
        const last = keys.length - 1;
        const field = (!isAdmin && KEY_FIELDS[keys[last]]) || 'id';
        if (state === 'with only its key') given[last] = { [field]: given[last][field] };
        if (state === 'not saved') [given[last], asked[last]] = [{ ...given[last], id: null }, { id: null }];
        const written = keys.map((key, index) => `${key}: a[${index}]`);
        ours.push(functionOf(`Routes.polymorphic_path({ ${written} })`, OPTIONS)(given));
        const models = keys.map((key, index) => [key, asked[index]]);
        questions.push({ helper: 'polymorphic_path', models, params: {} });
      }
      expect(ours).toEqual(askRails(app, questions));
    },
  );
});
