/** Reads users' files into labelled points, matrices and weights, and writes results. */
module io.monge.io {
    requires transitive io.monge.api;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.desktop;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.slf4j;

    exports io.monge.io;
    exports io.monge.io.options;
    exports io.monge.io.spi;

    uses io.monge.io.spi.FileFormat;
}
