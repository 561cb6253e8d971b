namespace Ato.Cli.Output;

/// <summary>How a command ended.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int NoPlan = 3;

    /// <summary>The code that shells give to a program that Ctrl-C has ended.</summary>
    public const int Interrupted = 130;
}
