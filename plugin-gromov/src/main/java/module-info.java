import io.monge.api.spi.Plugin;
import io.monge.gromov.internal.GromovPlugin;

/** Gromov-Wasserstein: matching two sets by their inner structure. */
module io.monge.gromov {
    requires transitive io.monge.api;

    exports io.monge.gromov;

    provides Plugin with
            GromovPlugin;
}
