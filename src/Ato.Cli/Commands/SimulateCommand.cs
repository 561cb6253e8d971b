using System.CommandLine;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato simulate</c>.</summary>
internal static class SimulateCommand
{
    private static readonly SimulationOptions Defaults = new();

    private static readonly Option<int?> Runs = CommonOptions.Whole(
        "--runs", $"Seasons to play out. [default: {Defaults.Runs}]", SimulationOptions.LeastRuns, SimulationOptions.MostRuns);

    private static readonly Option<int?> Seed = CommonOptions.Whole(
        "--seed", $"One seed always gives one result. [default: {Defaults.Seed}]", int.MinValue, int.MaxValue);

    private static readonly Option<double?> DemandCv = CommonOptions.Number(
        "--demand-cv",
        "FRACTION",
        "The standard deviation of a season's overall demand, as a fraction of it, such as 0.2. "
            + "It changes the seasons that are played, and not the orders. [default: the family's demandCv]",
        least: 0,
        most: SimulationOptions.MostDemandCv);

    private static readonly Option<string?> Orders = new("--orders")
    {
        HelpName = "PURCHASES",
        Description = "Play your own purchase list beside ato's plan: a CSV or XLSX file with component, quantity and perhaps arrival, "
            + "or one that ato wrote.",
    };

    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Plan a family, then play the plan out under random demand.")
        {
            CommonOptions.File,
            Runs,
            Seed,
            DemandCv,
            Orders,
            CommonOptions.Today,
            CommonOptions.Method,
            CommonOptions.TimeLimit,
            CommonOptions.Gap,
            CommonOptions.Threads,
            CommonOptions.Format,
            CommonOptions.Out,
        };
        command.SetAction(parsed => Run(parsed, terminal, terminal.Interrupts.Cancellation));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(CommonOptions.File);
        string? ordersPath = parsed.GetValue(Orders);
        var writer = new ResultWriter(terminal, parsed, path, ordersPath ?? "");
        var family = InputFile.ReadFamily(terminal, path, CommonOptions.TodayOf(parsed));
        var solving = CommonOptions.Solving(parsed);
        var options = new SimulationOptions(
            parsed.GetValue(Runs) ?? Defaults.Runs,
            parsed.GetValue(Seed) ?? Defaults.Seed,
            parsed.GetValue(DemandCv) ?? family.DemandCv);

        var simulation = Refusals.WithWarnings(
            family, () => ordersPath is null ? PlayAtoPlan(family) : PlayOwnList(ordersPath, family.WithDemandCv(options.DemandCv)));
        writer.Write(Show, format => SimulationFiles.Write(simulation, format));
        writer.Warn(writer.WantsOrders ? simulation.Plan.Warnings : simulation.Warnings);
        return WatchedSearch.Conclude(terminal);

        // Threads may pick another of several equally good plans, and one seed must give one result.
        Simulation PlayAtoPlan(Family planned) => Play(
            planned, WatchedSearch.Run(terminal, solving with { Threads = 1 }, watched => Planner.Solve(planned, watched, cancellation)));

        Simulation PlayOwnList(string listPath, Family planned)
        {
            var own = InputFile.Use(terminal, listPath, content =>
            {
                // The list's own plan has no bound, so a gap is for ato's plan alone.
                var list = PurchaseList.Parse(content, planned);
                return WatchedSearch.Run(terminal, solving with { Gap = null }, watched => list.Solve(watched, cancellation));
            });
            var ato = PlayAtoPlan(planned);
            own = own with { Warnings = [.. own.Warnings, .. LeftOut(own, ato.Plan)] };
            return Play(planned, own) with { ProfitOfAtoPlan = ato.Profit };
        }

        Simulation Play(Family planned, Plan plan)
        {
            var simulator = new Simulator(planned, plan, options);
            var batches = Batches.Run(options.Runs, "season", solving.Threads, index => simulator.Run(index, cancellation), terminal);
            return simulator.Summarise(Replications.Join([.. batches.Select(Replications.Join)]));
        }

        void Show(Screen screen)
        {
            string losses = simulation.ProfitOfAtoPlan is null
                ? $"{Words.Percent(simulation.ChanceOfLoss)} of the seasons lose money."
                : $"Your list loses money in {Words.Percent(simulation.ChanceOfLoss)} of the seasons.";
            screen.Line($"{simulation.Family}: {SimulationFiles.Lead(simulation)} {losses}");
            screen.AnnounceWarnings(simulation.Warnings);
            screen.Tables(SimulationFiles.Tables(simulation));
            screen.Warnings(simulation.Warnings);
        }
    }

    /// <summary>One forgotten row can keep every product from selling, so the planner is told what the list lacks.</summary>
    private static string[] LeftOut(Plan own, Plan ato)
    {
        string[] ids = [.. own.Components.Where((line, k) => line.Order == 0 && ato.Components[k].Order > 0).Select(line => line.Id)];
        return ids.Length > 0 ? [$"The list orders no {Words.List(ids)}, which ato's plan does."] : [];
    }
}
