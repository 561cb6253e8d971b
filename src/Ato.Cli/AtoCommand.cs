using System.CommandLine;
using Azure;

namespace Ato.Cli;

/// <summary>The command line, and the one place where failures become messages and exit codes.</summary>
internal static class AtoCommand
{
    public const int Done = 0, Failure = 1, BadInput = 2, NoPlan = 3, Interrupted = 130;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Plans which assemble-to-order products to offer, how long each should sell, and how many components to buy.")
        {
            RunCommand.Create(terminal),
            SolveCommand.Create(terminal),
            ScenariosCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ServeCommand.Create(terminal),
            ValidateCommand.Create(terminal),
            TemplateCommand.Create(terminal),
        };

        // A file's name may start with @.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Error.WriteLine(string.Join('\n', parsed.Errors.Select(error => $"ato: {Words.Printable(error.Message)}").Append("See ato --help.")));
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
                    Output = terminal.Out,
                    Error = terminal.Error,
                },
                cancellation);
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error) ?? (Failure, $"This is a fault in ato, and not in your input.\n{error}");
            terminal.Error.WriteLine($"ato: {message}");
            return code;
        }
    }

    private static (int Code, string Message)? Explain(Exception error) => error switch
    {
        InvalidInputException { Problems.Count: 1 } => (BadInput, error.Message),
        InvalidInputException invalid => (BadInput, $"{Words.Count(invalid.Problems.Count, "problem")}:\n  {error.Message.ReplaceLineEndings("\n  ")}"),
        NoPlanException => (NoPlan, error.Message),
        OperationCanceledException => (Interrupted, "Stopped."),
        CommandFailedException or IOException or UnauthorizedAccessException => (Failure, error.Message),
        RequestFailedException => (Failure, $"Storage failed: {error.Message.Split('\n')[0]}"),
        { InnerException: { } inner } => Explain(inner),
        _ => null,
    };
}

/// <summary>A command could not do its work, for a reason that the message gives in full.</summary>
internal sealed class CommandFailedException(string message) : Exception(message);
