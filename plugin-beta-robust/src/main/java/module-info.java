import io.monge.api.spi.Plugin;
import io.monge.robust.internal.RobustPlugin;

/** The quadratic and beta regularizers, and transport that ignores outliers. */
@SuppressWarnings("module") // The Spark module is built after this one.
module io.monge.robust {
    requires transitive io.monge.api;

    exports io.monge.robust;
    exports io.monge.robust.distributed to
            io.monge.spark;

    provides Plugin with
            RobustPlugin;
}
