import { functionOf } from '../support/compile';
import { laravelRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject } from '../support/project';

const MODELS = String.raw`<?php
namespace App\Models {
    use Illuminate\Database\Eloquent\Model;
    class Shop extends Model { public function getRouteKeyName() { return 'slug'; } }
    class Team extends Shop {}
    class Order extends Model {
        public function getRouteKey() { return 'h'.$this->id; }
    }
}
namespace Billing {
    class Invoice extends \App\Models\Shop {}
    class Binder { public function bind($value): Invoice {} }
}`;

const ROUTES = String.raw`require_once base_path('app/models.php');
  Route::model('store', App\Models\Shop::class);
  Route::bind('bill', fn ($value): Billing\Invoice => null);
  Route::bind('receipt', Billing\Binder::class);
  Route::view('shops/{shop}/about', 'about')->name('view');
  Route::get('{current_team}/dashboard', fn (Illuminate\Http\Request $request) => 1)->name('middleware');
  Route::get('stores/{store}', fn ($store) => 1)->name('model');
  Route::get('bills/{bill}', fn ($bill) => 1)->name('closure');
  Route::get('receipts/{receipt}', fn ($receipt) => 1)->name('binder');
  Route::get('invoices/{invoice}', fn (Billing\Invoice $invoice) => 1)->name('hint');
  Route::get('invoices/{invoice}/print', $ok)->name('sibling');
  Route::get('raw/{shop}', fn (string $shop) => 1)->name('raw');
  Route::get('position/{shop}', fn ($id) => 1)->name('position');
  Route::get('ids/{shop_id}', $ok)->name('foreign');
  Route::get('field/{shop:id}', $ok)->name('field');
  Route::get('orders/{order}', fn (App\Models\Order $order) => 1)->name('computed');`;

describeWith('Laravel')('a model’s key', () => {
  let project;
  beforeAll(
    () => (project = createProject({ 'app/models.php': MODELS, ...laravelRoutes(ROUTES) }, { app: 'laravel/app' })),
  );
  const ours = (name) => functionOf(`route('${name}', a, false)`, { appDir: project.dir })({ id: 4, slug: 'acme' });
  const laravels = (name) => {
    const php = String.raw`require 'vendor/autoload.php';
      (require 'bootstrap/app.php')->make(Illuminate\Contracts\Console\Kernel::class)->bootstrap();
      echo route('${name}', (new App\Models\Team)->forceFill(['id' => 4, 'slug' => 'acme']), false);`;
    return project.output(['-r', php], {}, 'php');
  };

  test.each(['view', 'middleware', 'model', 'closure', 'binder', 'hint', 'sibling', 'field'])(
    'is Laravel’s in the route %s',
    (name) => expect(ours(name)).toBe(laravels(name)),
  );

  test('stays the id where the action takes the raw value, or the name says so', () =>
    expect(['raw', 'position', 'foreign'].map(ours)).toEqual(['/raw/4', '/position/4', '/ids/4']));

  test('doctor names a computed key, and a raw value whose model has another key', () =>
    expect(project.cli(['doctor']).stdout.match(/^Warning: .*/gm)).toEqual([
      expect.stringMatching(
        /raw value.*: \{shop\} of raw \(App\\Models\\Shop has slug\), \{shop\} of position .*\{shop:slug\}/,
      ),
      expect.stringMatching(
        /app\/models\.php:7 +Code computes the URL key of App\\Models\\Order, in getRouteKey.*field to_param/,
      ),
    ]));
});
