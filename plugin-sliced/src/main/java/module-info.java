import io.monge.api.spi.Plugin;
import io.monge.sliced.internal.SlicedPlugin;

/** Sliced Wasserstein distances between large clouds of points. */
@SuppressWarnings("module") // The Spark module is built after this one.
module io.monge.sliced {
    requires transitive io.monge.api;

    exports io.monge.sliced;
    exports io.monge.sliced.distributed to
            io.monge.spark;

    provides Plugin with
            SlicedPlugin;
}
