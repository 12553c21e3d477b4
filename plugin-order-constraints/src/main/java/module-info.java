import io.monge.api.spi.Plugin;
import io.monge.order.internal.OrderPlugin;

/** Order constraints, and the search for alternative plans. */
module io.monge.order {
    requires transitive io.monge.api;

    exports io.monge.order;

    provides Plugin with
            OrderPlugin;
}
