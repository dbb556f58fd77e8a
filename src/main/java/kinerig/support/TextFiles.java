package kinerig.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads text as editors and spreadsheets really save it. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * A small file's text, with no byte-order mark and with {@code \n} line ends.
     *
     * @throws InputException if the file cannot be read or is larger than {@code maxBytes}
     */
    public static String read(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new InputException(
                        file + ": larger than the limit of " + maxBytes / 1024 + " kB: is it the right file?");
            }
            String text = new String(bytes, charsetOf(bytes));
            return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException e) {
            throw new InputException(
                    file + ": " + (Files.isDirectory(file) ? "this is a folder: name a file in it" : cause(e)), e);
        }
    }

    /** The encoding of a file that starts with these bytes: UTF-16 either way round, UTF-8, or else Windows-1252. */
    public static Charset charsetOf(byte[] start) {
        if (start.length >= 2) {
            int first = start[0] & 0xFF;
            int second = start[1] & 0xFF;
            if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
                return UTF_16LE;
            }
            if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
                return UTF_16BE;
            }
        }
        boolean malformed = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
        return malformed ? Charset.forName("windows-1252") : UTF_8;
    }

    /** Why a file operation failed, in words that can follow the file's name. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder: check the name";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied: check its owner and mode";
        }
        String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }
}
