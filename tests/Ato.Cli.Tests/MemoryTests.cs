namespace Ato.Cli.Tests;

public class MemoryTests
{
    [Fact]
    public async Task Solve_TooLittleMemory_SaysSoWithNoStackTrace()
    {
        var sixteenMegabytes = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x1000000" };
        using var ato = new AtoProcess(sixteenMegabytes, "solve", Repository.CasePath("bench/tight-1000"));

        Assert.Equal(1, await ato.ExitCodeAsync());
        Assert.StartsWith("ato: There is not enough memory for this family.", ato.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(" at ", ato.Error.Replace("products at once", "", StringComparison.Ordinal), StringComparison.Ordinal);
    }
}
