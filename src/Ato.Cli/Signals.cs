using System.Runtime.InteropServices;
using Ato.Cli.Output;

namespace Ato.Cli;

/// <summary>Passes Ctrl-C and SIGTERM on to the command, and ends the process if that is asked twice or does not stop.</summary>
internal sealed class Signals : IDisposable
{
    /// <summary>After Ctrl-C, a command has this long to stop its worker and to let Azurite save its files.</summary>
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(30);

    /// <summary>A launcher such as <c>timeout</c> passes on a signal that its child also got. Two this close together are one.</summary>
    private const int EchoMilliseconds = 100;

    private readonly Terminal terminal;
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;
    private long firstAt;

    public Signals(Terminal terminal)
    {
        this.terminal = terminal;
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        long now = Environment.TickCount64;
        long first = Interlocked.CompareExchange(ref firstAt, now, 0);
        if (first != 0 && now - first < EchoMilliseconds)
        {
            return;
        }

        if (!terminal.Interrupts.Take())
        {
            Quit();
        }
        else if (terminal.Interrupts.Cancellation.IsCancellationRequested)
        {
            _ = Task.Delay(TimeToStop).ContinueWith(_ => Quit(), TaskScheduler.Default);
        }
    }

    private void Quit()
    {
        terminal.Error.WriteLine($"{(terminal.ErrorWidth() is null ? "" : "\n")}ato: Stopped.");
        Environment.Exit(ExitCode.Interrupted);
    }
}
