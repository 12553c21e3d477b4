package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.spi.Plugin;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Finds plugins with {@link ServiceLoader}: beside the engine, and in folders. */
final class PluginLoader implements AutoCloseable {
    /** A provider that fails is skipped, but a loader that fails without advancing must not be asked for ever. */
    private static final int MOST_FAILURES = 100;

    private final Catalog catalog;
    private final List<URLClassLoader> opened = new ArrayList<>();

    PluginLoader(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Adds the plugins that a class loader sees, by class name so that the order of jars does not matter. */
    int discover(ClassLoader loader, String origin) {
        List<Plugin> found = new ArrayList<>();
        Iterator<Plugin> providers = ServiceLoader.load(Plugin.class, loader).iterator();
        int failures = 0;
        while (failures < MOST_FAILURES) {
            try {
                if (!providers.hasNext()) {
                    break;
                }
                found.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                catalog.failed(origin.isEmpty() ? "on the class path" : origin, e);
                failures++;
            }
        }
        found.sort(Comparator.comparing(plugin -> plugin.getClass().getName()));
        found.forEach(plugin -> catalog.add(plugin, origin));
        return found.size() + failures;
    }

    /** Each jar in the folder is a plugin, and so is each folder of jars in it. */
    void loadFolder(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("the plugin folder " + folder + " does not exist; name a folder of jars");
        }
        for (Path entry : list(folder)) {
            List<Path> jars = (Files.isDirectory(entry) ? list(entry) : List.of(entry))
                    .stream().filter(path -> path.toString().endsWith(".jar")).toList();
            if (!jars.isEmpty()) {
                load(String.valueOf(entry.getFileName()), jars);
            }
        }
    }

    private void load(String origin, List<Path> jars) {
        URL[] urls = new URL[jars.size()];
        for (int k = 0; k < urls.length; k++) {
            try {
                // A class loader passes over a broken jar in silence, so open it first.
                new ZipFile(jars.get(k).toFile()).close();
                urls[k] = jars.get(k).toUri().toURL();
            } catch (IOException e) {
                catalog.failed(String.valueOf(jars.get(k).getFileName()), e);
                return;
            }
        }
        URLClassLoader loader = new URLClassLoader(origin, urls, new SharedClasses());
        opened.add(loader);
        if (discover(loader, origin) == 0) {
            catalog.warn(origin + " holds no plugin; it needs a file META-INF/services/" + Plugin.class.getName());
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw new InvalidInputException("cannot read the plugin folder " + folder + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        for (URLClassLoader loader : opened) {
            try {
                loader.close();
            } catch (IOException e) {
                catalog.warn("could not close the plugin " + loader.getName() + ": " + e.getMessage());
            }
        }
    }

    /** All that a plugin shares with the host: the JDK, the API, and SLF4J. Other libraries it brings itself. */
    private static final class SharedClasses extends ClassLoader {
        SharedClasses() {
            super(ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (Stream.of("io.monge.api.", "org.slf4j.", "org.jspecify.").noneMatch(name::startsWith)) {
                throw new ClassNotFoundException(name);
            }
            return Class.forName(name, false, PluginLoader.class.getClassLoader());
        }
    }
}
