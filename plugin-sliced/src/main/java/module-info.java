import io.monge.api.spi.Plugin;
import io.monge.sliced.internal.SlicedPlugin;

/** Sliced Wasserstein distances between large clouds of points. */
module io.monge.sliced {
    requires transitive io.monge.api;

    exports io.monge.sliced;

    provides Plugin with
            SlicedPlugin;
}
