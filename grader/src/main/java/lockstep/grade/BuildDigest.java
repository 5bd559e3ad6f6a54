package lockstep.grade;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import lockstep.roster.Digest;
import lockstep.roster.GradingException;

/**
 * Tells one build of Lockstep from another by its content: the name, size and checksum of each class and resource. A
 * jar lists those in its directory, so nothing is unpacked, and its dates and its order do not count.
 */
public final class BuildDigest {
    /** What is in here tells when and by what a jar was made, and decides no result. */
    private static final String PACKAGING = "META-INF/";

    private BuildDigest() {}

    /** The digest of some jars, or folders of classes. The same files give the same, however they are packed. */
    public static String of(Collection<Path> homes) {
        List<String> files = new ArrayList<>();
        for (Path home : homes) {
            try {
                files.addAll(Files.isDirectory(home) ? filesInFolder(home) : filesInJar(home));
            } catch (IOException e) {
                throw GradingException.of("read", home, e);
            }
        }
        files.removeIf(file -> file.startsWith(PACKAGING));
        Collections.sort(files);
        return Digest.of(files);
    }

    private static List<String> filesInJar(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(entry -> describe(entry.getName(), entry.getSize(), entry.getCrc()))
                    .toList();
        }
    }

    private static List<String> filesInFolder(Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                byte[] bytes = Files.readAllBytes(file);
                CRC32 checksum = new CRC32();
                checksum.update(bytes);
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                files.add(describe(name, bytes.length, checksum.getValue()));
            }
        }
        return files;
    }

    private static String describe(String name, long size, long checksum) {
        return name + " " + size + " " + checksum;
    }
}
