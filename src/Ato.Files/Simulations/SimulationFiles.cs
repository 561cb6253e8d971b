using System.ComponentModel;
using Ato.Files.Basics;
using Ato.Files.Simulations;
using Ato.Files.Tables;

namespace Ato.Files;

/// <summary>A simulation as tables and files.</summary>
public static class SimulationFiles
{
    /// <summary>The orders are those of the plan that was played.</summary>
    public static byte[] Write(Simulation simulation, Format format)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return format switch
        {
            Format.Json => Json.Write(simulation),
            Format.Csv => CsvFile.Write(SimulationTables.ForPrograms(simulation)),
            Format.Xlsx => XlsxFile.Write(
                WarningSheet.Among([.. Tables(simulation), SimulationTables.Histogram(simulation)], simulation.Warnings)),
            Format.Html => SimulationPage.Of(simulation).Render(),
            Format.Orders => CsvFile.Write(OrderTables.ToSend(simulation.Plan)),
            _ => throw Guard.Undefined(format),
        };
    }

    /// <summary>The result in words: the range of the profit, and then its mean.</summary>
    public static string Lead(Simulation simulation)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return string.Join(' ', [SimulationWords.Range(simulation), .. SimulationWords.Means(simulation)]);
    }

    /// <summary>The profit and lost sales, the products, and the leftovers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IReadOnlyList<Table> Tables(Simulation simulation)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return [SimulationTables.Risk(simulation), SimulationTables.Sales(simulation), SimulationTables.Leftovers(simulation)];
    }
}
