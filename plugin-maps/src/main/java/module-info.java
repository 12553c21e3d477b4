import io.monge.api.spi.Plugin;
import io.monge.maps.internal.MapsPlugin;

/** Maps that transport gives: for new points, between domains, and the colours of one photo in another. */
module io.monge.maps {
    requires transitive io.monge.api;

    exports io.monge.maps;

    provides Plugin with
            MapsPlugin;
}
