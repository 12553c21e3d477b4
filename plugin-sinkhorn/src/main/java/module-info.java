import io.monge.api.spi.Plugin;
import io.monge.sinkhorn.internal.SinkhornPlugin;

/** Entropic transport: balanced, unbalanced and debiased. */
@SuppressWarnings("module") // The Spark module is built after this one.
module io.monge.sinkhorn {
    requires transitive io.monge.api;

    exports io.monge.sinkhorn;
    exports io.monge.sinkhorn.distributed to
            io.monge.spark;

    provides Plugin with
            SinkhornPlugin;
}
