import io.monge.api.spi.Plugin;
import io.monge.exact.internal.ExactPlugin;

/** Transport without a regularizer: the network simplex, the closed form on a line, and what follows from them. */
module io.monge.exact {
    requires transitive io.monge.api;

    exports io.monge.exact;

    provides Plugin with
            ExactPlugin;
}
