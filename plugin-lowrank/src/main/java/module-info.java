import io.monge.api.spi.Plugin;
import io.monge.lowrank.internal.LowRankPlugin;

/** Plans of low rank, for many points in many dimensions. */
module io.monge.lowrank {
    requires transitive io.monge.api;

    exports io.monge.lowrank;

    provides Plugin with
            LowRankPlugin;
}
