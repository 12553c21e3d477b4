import io.monge.api.spi.Plugin;
import io.monge.robust.internal.RobustPlugin;

/** The quadratic and beta regularizers, and transport that ignores outliers. */
module io.monge.robust {
    requires transitive io.monge.api;

    exports io.monge.robust;

    provides Plugin with
            RobustPlugin;
}
