package gemba.internal.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Prints tab completion for Bash and Zsh. Use it with: source <(gemba completion)")
final class CompletionCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec command;

    @Override
    public Integer call() {
        System.out.print(AutoComplete.bash(
                        "gemba", Objects.requireNonNull(command).root().commandLine()) + "\n");
        System.out.flush();
        return Main.DONE;
    }
}
