export const Controller = (_path: string): any => undefined;
declare const Get: (path: string) => any, OnEvent: (name: string) => any, EventsHandler: (event: unknown) => any;
type Handler = () => unknown;
interface Route {
  get(handler: Handler): Route;
  put(handler: Handler): Route;
}
declare const router: { get(path: string | string[], handler: Handler): void; route(path: string): Route };
declare const cache: { get(key: string, load: Handler): void };
const guarded = (handler: Handler) => handler;

const BASE = '/v2';
class PaidEvent {}
class CartAggregate {
  lines: string[] = [];
  status = '';
  pay() {
    const lines = this.lines;
    lines.pop();
    Object.assign(this, { status: 'paid' });
    return new PaidEvent();
  }
}

@Controller(BASE)
export class CartController {
  @Get('cart')
  show() {}
}
export class Mail {
  @OnEvent(PaidEvent.name)
  thank() {}
}
@EventsHandler(PaidEvent)
export class Ledger {
  handle() {}
}

router.get(`${BASE}/pay`, guarded(() => new CartAggregate().pay()));
router.get(['/a', BASE], () => {});
router.route('/chained').get(() => {}).put(() => {});
cache.get('key', () => {});
