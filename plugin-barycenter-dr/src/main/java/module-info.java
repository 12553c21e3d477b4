import io.monge.api.spi.Plugin;
import io.monge.barycenter.internal.BarycenterPlugin;

/** Exact, constrained barycenters. */
module io.monge.barycenter {
    requires transitive io.monge.api;

    exports io.monge.barycenter;

    provides Plugin with
            BarycenterPlugin;
}
