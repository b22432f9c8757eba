package gemba.internal.world;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words for what goes wrong with a file that a user named. */
public final class UserFiles {
    private UserFiles() {}

    public static BadInputException unreadable(Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "There is no such file.";
        } else if (Files.isDirectory(file)) {
            reason = "This is a folder, not a file.";
        } else if (cause instanceof AccessDeniedException) {
            reason = "You have no permission to read this file.";
        }
        return new BadInputException(file + ": " + reason, cause);
    }

    public static BadInputException unwritable(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "Its folder does not exist"
                : cause instanceof AccessDeniedException ? "You have no permission" : cause.getMessage();
        return new BadInputException(file + ": It cannot be written. " + reason + ".", cause);
    }
}
