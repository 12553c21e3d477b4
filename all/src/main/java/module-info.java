/** The engine with every standard plugin. */
module io.monge.all {
    requires transitive io.monge.core;
    requires transitive io.monge.barycenter;
    requires transitive io.monge.bridge;
    requires transitive io.monge.gromov;
    requires transitive io.monge.nearest;
    requires transitive io.monge.assign;
    requires transitive io.monge.maps;
    requires transitive io.monge.sliced;
    requires transitive io.monge.gaussian;
    requires transitive io.monge.lowrank;
    requires transitive io.monge.exact;
    requires transitive io.monge.order;
    requires transitive io.monge.robust;
    requires transitive io.monge.sinkhorn;
}
