import io.monge.api.spi.Plugin;
import io.monge.barycenter.internal.BarycenterPlugin;

/** Exact, constrained barycenters. */
@SuppressWarnings("module") // The Spark module is built after this one.
module io.monge.barycenter {
    requires transitive io.monge.api;

    exports io.monge.barycenter;
    exports io.monge.barycenter.distributed to
            io.monge.spark;

    provides Plugin with
            BarycenterPlugin;
}
