// A Folio page `[order_id]` has the parameter `orderId`, and takes either spelling. The URLs are Folio's own.
import { fixture } from '../support/project';

export const folio = {
  options: { preparsedRoutes: fixture('formats', 'manifest-3-laravel.json'), absolute: false },
  cases: [
    {
      code: "[route('orders.show', { order_id: id }), route('orders.show', { orderId: id }), route('orders.show', { order_id: 3, id })]",
      want: ['/orders/7', '/orders/7', '/orders/3?id=7'],
    },
    { code: 'Routes.teams_members_show_path({ team_id: 1, member_id: id })', want: '/teams/1/members/7' },
    { code: 'Routes.teams_members_show_path({ team_id: 1 })', error: 'is missing memberId' },
  ],
};
