namespace Ato.Cli.Output;

/// <summary>
/// Where a command writes: results to <see cref="Out"/> or <see cref="Bytes"/>, and progress and errors to <see cref="Error"/>.
/// </summary>
/// <param name="Width">The screen's width; null when the results go to a file or a pipe.</param>
internal sealed record Terminal(Stream Bytes, TextWriter Out, TextWriter Error, int? Width = null)
{
    /// <summary>The file name that stands for standard input or standard output.</summary>
    public const string Standard = "-";

    /// <summary>No table fits a narrower screen, and a console of unknown size reports a width of 0.</summary>
    private const int LeastWidth = 40;

    /// <summary>Opens standard input.</summary>
    public Func<Stream> OpenInput { get; init; } = () => Stream.Null;

    /// <summary>The width of the screen that shows <see cref="Error"/>; null when that goes to a file or a pipe.</summary>
    public Func<int?> ErrorWidth { get; init; } = () => null;

    /// <summary>Work that ends sooner than this shows no progress.</summary>
    public TimeSpan Quiet { get; init; } = Timeout.InfiniteTimeSpan;

    public Interrupts Interrupts { get; init; } = new();

    public static Terminal OfProcess() => new(Console.OpenStandardOutput(), Console.Out, Console.Error, WidthOf(Console.IsOutputRedirected))
    {
        OpenInput = Console.OpenStandardInput,
        ErrorWidth = () => WidthOf(Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"),
        Quiet = TimeSpan.FromSeconds(1),
    };

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Error.WriteLine($"Warning: {Words.Printable(warning)}");
        }
    }

    private static int? WidthOf(bool isRedirected) => isRedirected || Console.WindowWidth < LeastWidth ? null : Console.WindowWidth;
}
