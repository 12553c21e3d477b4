import io.monge.api.spi.Plugin;
import io.monge.assign.internal.AssignPlugin;

/** Assignment: one target for each source, at the least total cost. */
module io.monge.assign {
    requires transitive io.monge.api;

    exports io.monge.assign;

    provides Plugin with
            AssignPlugin;
}
