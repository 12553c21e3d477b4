import io.monge.api.spi.Plugin;
import io.monge.bridge.internal.BridgePlugin;

/** Generalized static Schrödinger bridges. */
module io.monge.bridge {
    requires transitive io.monge.api;

    exports io.monge.bridge;

    provides Plugin with
            BridgePlugin;
}
