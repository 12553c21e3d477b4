/** The command line. It exports nothing: its contract is its commands, options and JSON fields. */
module io.monge.cli {
    requires io.monge.core;
    requires io.monge.barycenter;
    requires io.monge.order;
    requires io.monge.bridge;
    requires io.monge.gromov;
    requires io.monge.nearest;
    requires io.monge.assign;
    requires io.monge.maps;
    requires io.monge.sliced;
    requires io.monge.gaussian;
    requires io.monge.lowrank;
    requires io.monge.exact;
    requires io.monge.io;
    requires io.monge.robust;
    requires io.monge.sinkhorn;
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires me.tongfei.progressbar;
    requires org.slf4j;

    opens io.monge.cli to
            info.picocli;
    opens io.monge.cli.command to
            info.picocli;
    opens io.monge.cli.problem to
            info.picocli;
    opens io.monge.cli.run to
            info.picocli;

    provides ch.qos.logback.classic.spi.Configurator with
            io.monge.cli.run.Logging;
}
