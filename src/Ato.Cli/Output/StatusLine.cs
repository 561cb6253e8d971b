using System.Diagnostics;

namespace Ato.Cli.Output;

/// <summary>
/// Shows on standard error how long work is getting on, until it is disposed. A screen gets one line, which is rewritten in place and
/// wiped at the end. A log gets plain lines, ever further apart.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private static readonly TimeSpan BetweenRedraws = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LeastBetweenLines = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan MostBetweenLines = TimeSpan.FromMinutes(5);

    private readonly Terminal terminal;
    private readonly Func<string> describe;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim ended = new(initialState: false, spinCount: 0);

    // The line has a thread of its own, since a search keeps those of the pool busy.
    private readonly Thread thread;

    /// <param name="describe">Says where the work stands. It is called on another thread.</param>
    public StatusLine(Terminal terminal, Func<string> describe)
    {
        this.terminal = terminal;
        this.describe = describe;
        thread = new Thread(Show) { IsBackground = true };
        thread.Start();
    }

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    private string Text => $"{Words.Number(Math.Floor(Elapsed.TotalSeconds))} s: {describe()}";

    public void Dispose()
    {
        ended.Set();
        thread.Join();
        ended.Dispose();
    }

    private void Show()
    {
        if (terminal.Quiet != TimeSpan.Zero && ended.Wait(terminal.Quiet))
        {
            return;
        }

        try
        {
            if (terminal.ErrorWidth() is { } width)
            {
                Redraw(width);
            }
            else
            {
                Log();
            }
        }
        catch (IOException)
        {
            // A log on a full disk must not cost the plan.
        }
    }

    private void Redraw(int width)
    {
        // A line that reached the last column would wrap, and could not be rewritten.
        int room = width - 1;
        do
        {
            terminal.Error.Write($"\r{Text.PadRight(room)[..room]}");
        }
        while (!ended.Wait(BetweenRedraws));

        terminal.Error.Write($"\r{new string(' ', room)}\r");
    }

    private void Log()
    {
        do
        {
            terminal.Error.WriteLine($"  {Text}");
        }
        while (!ended.Wait(TimeSpan.FromTicks(Math.Clamp(Elapsed.Ticks, LeastBetweenLines.Ticks, MostBetweenLines.Ticks))));
    }
}
