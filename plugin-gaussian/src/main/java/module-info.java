import io.monge.api.spi.Plugin;
import io.monge.gaussian.internal.GaussianPlugin;

/** Transport between normal laws and their mixtures, in closed form. */
module io.monge.gaussian {
    requires transitive io.monge.api;
    requires ejml.core;
    requires ejml.ddense;

    exports io.monge.gaussian;

    provides Plugin with
            GaussianPlugin;
}
