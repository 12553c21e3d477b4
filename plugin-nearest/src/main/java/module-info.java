import io.monge.api.spi.Plugin;
import io.monge.nearest.internal.NearestPlugin;

/** The nearest of many weighted clouds or documents. */
module io.monge.nearest {
    requires transitive io.monge.api;

    exports io.monge.nearest;

    provides Plugin with
            NearestPlugin;
}
