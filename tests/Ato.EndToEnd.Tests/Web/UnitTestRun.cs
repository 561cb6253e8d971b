using System.Diagnostics;

namespace Ato.EndToEnd.Tests.Web;

/// <summary>Runs the web app's own unit tests, so that <c>dotnet test</c> is the only test command.</summary>
public class UnitTestRun
{
    [Fact]
    public async Task Vitest_Passes()
    {
        var start = new ProcessStartInfo("node", ["node_modules/vitest/vitest.mjs", "run", "--no-color"])
        {
            WorkingDirectory = Path.Combine(Repository.Root, "src", "Ato.Web"),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        using var vitest = Process.Start(start)!;
        string[] said = await Task.WhenAll(vitest.StandardOutput.ReadToEndAsync(), vitest.StandardError.ReadToEndAsync());
        await vitest.WaitForExitAsync();

        Assert.True(vitest.ExitCode == 0, string.Concat(said));
    }
}
