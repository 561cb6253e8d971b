namespace Ato.Cli;

/// <summary>Where a command writes: results to <see cref="Out"/> or <see cref="Bytes"/>, progress and errors to <see cref="Error"/>.</summary>
/// <param name="Width">The screen's width; null when the results go to a file or a pipe.</param>
internal sealed record Terminal(Stream Bytes, TextWriter Out, TextWriter Error, int? Width = null)
{
    public static Terminal OfProcess() =>
        new(Console.OpenStandardOutput(), Console.Out, Console.Error, Console.IsOutputRedirected || Console.WindowWidth < 40 ? null : Console.WindowWidth);
}
