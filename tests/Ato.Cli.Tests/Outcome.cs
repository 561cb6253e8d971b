using System.Text;

namespace Ato.Cli.Tests;

internal sealed record Outcome(int Code, byte[] Bytes, string Error)
{
    public string Out => Encoding.UTF8.GetString(Bytes);

    /// <summary>Runs the command line in this process.</summary>
    public static Task<Outcome> OfAsync(params string[] args) => OfAsync(terminal => terminal, args);

    /// <param name="change">Gives the terminal standard input, or lets it show progress.</param>
    public static async Task<Outcome> OfAsync(Func<Terminal, Terminal> change, params string[] args)
    {
        using var bytes = new MemoryStream();
        using var output = new StreamWriter(bytes) { AutoFlush = true };
        using var error = new StringWriter();
        int code = await Task.Run(() => AtoCommand.Run(args, change(new Terminal(bytes, output, error))));
        return new Outcome(code, bytes.ToArray(), error.ToString());
    }
}
