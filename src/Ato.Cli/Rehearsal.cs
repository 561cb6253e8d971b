using Ato.Cli.Output;

namespace Ato.Cli;

/// <summary>
/// Plans a tiny family on a spare core while the command line and the user's file are read. A new process spends most of a small solve
/// in loading types and compiling methods, and the real solve then finds that done.
/// </summary>
internal static class Rehearsal
{
    public static void StartFor(string[] args)
    {
        if (args is ["solve" or "simulate" or "scenarios", _, ..] && Environment.ProcessorCount > 1)
        {
            new Thread(() => Play()) { IsBackground = true }.Start();
        }
    }

    public static string Play()
    {
        var draft = new FamilyDraft
        {
            Name = "rehearsal",
            Demand = 100,
            Products = [Product("A", 1_000, 500, 300, 2), Product("B", 1_800, 1_100, 720, 4), Product("C", 2_600, 2_000, 1_400, 12)],
        };
        var family = Family.From(draft, DateOnly.MinValue);
        var plan = Planner.Solve(family);
        return Screen.Render(null, screen => PlanTable.Write(screen, plan, family));
    }

    private static ProductDraft Product(string id, double quality, double price, double cost, double holding) =>
        new() { Id = id, Quality = quality, Price = price, Special = new() { Cost = cost, Holding = holding } };
}
