using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Ato.Tests;

/// <summary>The built <c>ato</c>, as a process of its own.</summary>
internal sealed class AtoProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new(), error = new();

    public AtoProcess(params string[] args)
        : this(new Dictionary<string, string>(), args)
    {
    }

    public AtoProcess(IReadOnlyDictionary<string, string> environment, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "ato.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Out => Read(output);
    public string Error => Read(error);

    /// <summary>The most physical memory that it has held so far; 0 once it has ended.</summary>
    public long PeakMemory => WhileRunning(() => process.PeakWorkingSet64);

    /// <summary>The processor time that all its threads have used so far; 0 once it has ended.</summary>
    public double ProcessorSeconds => WhileRunning(() => process.TotalProcessorTime.TotalSeconds);

    public Task LogsAsync(string text) => Wait.UntilAsync(
        () => Task.FromResult(Error.Contains(text, StringComparison.Ordinal) || (process.HasExited ? throw new InvalidOperationException($"ato ended: {Error}") : false)), text);

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return process.ExitCode;
    }

    /// <summary>Asks it to stop, as Ctrl-C does. Windows cannot signal one process, so there it is killed.</summary>
    public void Interrupt()
    {
        if (OperatingSystem.IsWindows())
        {
            Kill();
            return;
        }

        // Not SIGINT, which a process that was started in the background inherits as ignored.
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        signal.WaitForExit();
    }

    /// <summary>Ends this one process with no warning.</summary>
    public void Kill() => process.Kill();

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private T WhileRunning<T>(Func<T> measure)
        where T : struct
    {
        try
        {
            process.Refresh();
            return measure();
        }
        catch (Exception ended) when (ended is InvalidOperationException or Win32Exception)
        {
            return default;
        }
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.AppendLine(line);
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
