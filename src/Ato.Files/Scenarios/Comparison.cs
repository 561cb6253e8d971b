using System.ComponentModel;
using System.Text.Json;
using Ato.Files.Basics;
using Ato.Files.Pages;
using Ato.Files.Plans;
using Ato.Files.Scenarios;
using Ato.Files.Tables;

namespace Ato.Files;

/// <summary>
/// Gathers the results of scenarios in order, the base first. Their plans are streamed out as JSON and only a row of each
/// is kept, since ten thousand plans of a large family would not fit in memory.
/// </summary>
public sealed class Comparison : IAsyncDisposable
{
    /// <summary>A row names this many of the offered products, which keeps its column narrow.</summary>
    private const int MostListedProducts = 5;

    private readonly Family family;
    private readonly IReadOnlyList<Sweep> sweeps;
    private readonly Stream? json;
    private readonly MemoryStream pending = new();
    private readonly List<ComparisonRow> rows;

    /// <param name="json">Where the JSON goes; null when it is not wanted.</param>
    public Comparison(Family family, ScenarioSet set, Stream? json)
        : this(family, set, json, [])
    {
    }

    /// <summary>Resumes a comparison that has these rows, and adds to them. The JSON follows on from what was written for them.</summary>
    internal Comparison(Family family, ScenarioSet set, Stream? json, List<ComparisonRow> rows)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(set);
        if (json is { CanWrite: false })
        {
            throw new ArgumentException("The stream must be writable.", nameof(json));
        }

        this.family = family;
        this.json = json;
        this.rows = rows;
        sweeps = set.Sweeps;
    }

    /// <summary>The base, then each scenario.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Table Table
    {
        get
        {
            var table = TableBuilder.For(SheetNames.Comparison, rows)
                .Text("name", row => row.Result.Name)
                .Text("status", row => row.Result.Status)
                .Whole("profit", row => row.Result.Profit)
                .Whole("change", row => row.Result.Change)
                .Percent("relativeChange", row => row.Result.RelativeChange)
                .Whole("spend", row => row.Spend)
                .Text("offer", row => row.Offer)
                .Prose("error", row => row.Result.Error);
            foreach (var (index, sweep) in sweeps.Index())
            {
                table.Input(sweep.Subject(), row => row.Result.Values is { } values ? Figures.Clean(values[index]) : null);
            }

            if (rows.Exists(row => row.P10 is not null))
            {
                table.Whole("p10", row => row.P10);
            }

            if (ComparisonPage.LeadsWithSeason(rows))
            {
                table.Whole("seasonProfit", row => row.Result.SeasonProfit)
                    .Whole("seasonChange", row => row.Result.SeasonChange)
                    .Percent("relativeSeasonChange", row => row.Result.RelativeSeasonChange);
            }

            return table.Build();
        }
    }

    /// <summary>The same in fewer columns, for reading.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Table Brief => ComparisonPage.Brief(rows);

    /// <summary>The family's warnings, and those of the results so far.</summary>
    public IReadOnlyList<string> Warnings => [.. ComparisonWarnings.Of(family, rows)];

    internal Page Page => ComparisonPage.Of(family, sweeps, rows);

    public async Task AddAsync(IEnumerable<ScenarioResult> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        foreach (var given in results)
        {
            if (given is null || (given.Plan is { } plan && !Guard.HasProductsOf(plan, family)))
            {
                throw new ArgumentException("A result is null, or its plan is of another family.", nameof(results));
            }

            var result = given.AgainstBase(rows.Count == 0 ? given : rows[0].Result);
            if (json is not null)
            {
                WriteJson(result);
            }

            double? spend = result.Plan?.Totals.Purchases;
            string[]? warnings = ComparisonWarnings.ToKeep(result.Plan, family, rows);
            rows.Add(new ComparisonRow(result with { Plan = null }, spend, OfferInWords(result.Plan), result.Plan?.Risk?.P10, warnings)
            {
                Gap = result.Plan?.Gap(),
            });
        }

        await FlushAsync();
    }

    /// <summary>Ends the JSON.</summary>
    public async Task CompleteAsync()
    {
        pending.Write("],\"warnings\":"u8);
        JsonSerializer.Serialize(pending, Warnings, Json.Compact);
        pending.Write("}"u8);
        await FlushAsync();
    }

    /// <summary>Writes CSV, XLSX or HTML.</summary>
    public byte[] Write(Format format) => format switch
    {
        Format.Csv => CsvFile.Write(Table),
        Format.Xlsx => XlsxFile.Write(WarningSheet.Among([SeasonFirst(Table), .. FamilyTables.Of(family.Draft)], Warnings)),
        Format.Html when rows.Count == 0 => throw new InvalidOperationException("The page needs the base's result. Add it first."),
        Format.Html => Page.Render(),
        Format.Json => throw new ArgumentOutOfRangeException(nameof(format), format, "The JSON is written as the results are added."),
        Format.Orders => throw new ArgumentOutOfRangeException(nameof(format), format, "A comparison has no orders. Only a plan has."),
        _ => throw Guard.Undefined(format),
    };

    public ValueTask DisposeAsync() => pending.DisposeAsync();

    /// <summary>A CSV file keeps its columns in their places for programs, while a sheet leads with the season profit.</summary>
    private Table SeasonFirst(Table table)
    {
        if (!ComparisonPage.LeadsWithSeason(rows))
        {
            return table;
        }

        return table with { Columns = Moved([.. table.Columns]), Rows = table.Rows.Select(Moved) };

        static T[] Moved<T>(T[] cells) => [.. cells[..2], .. cells[^3..], .. cells[2..^3]];
    }

    private static string? OfferInWords(Plan? plan)
    {
        if (plan is null)
        {
            return null;
        }

        string[] offered = [.. plan.Products.Where(product => product.SellUntil > 0).Select(product => product.Id)];
        return offered.Length > 0 ? Words.List(offered, MostListedProducts) : "nothing";
    }

    /// <summary>The frame around the results is written as text, since a JSON writer cannot be resumed in another process.</summary>
    private void WriteJson(ScenarioResult result)
    {
        pending.Write(rows.Count switch
        {
            0 => "{\"formatVersion\":1,\"base\":"u8,
            1 => [],
            _ => ","u8,
        });
        JsonSerializer.Serialize(pending, result, Json.Compact);
        if (rows.Count == 0)
        {
            pending.Write(",\"scenarios\":["u8);
        }
    }

    /// <summary>The serializer flushes after each value, which on a blob's stream would be a request each.</summary>
    private async Task FlushAsync()
    {
        if (json is not null)
        {
            await json.WriteAsync(pending.GetBuffer().AsMemory(0, (int)pending.Length));
        }

        pending.SetLength(0);
    }
}

/// <summary>What is kept of one scenario's result.</summary>
/// <param name="Result">Without its plan.</param>
/// <param name="Offer">The offered products, in words.</param>
/// <param name="P10">Only for uncertain demand, where the result's profit is a mean.</param>
/// <param name="Warnings">Those that <see cref="ComparisonWarnings.ToKeep"/> picks, or null if there are none.</param>
internal sealed record ComparisonRow(
    ScenarioResult Result, double? Spend, string? Offer, double? P10 = null, IReadOnlyList<string>? Warnings = null)
{
    /// <summary>How far a plan that is not proven may be from the best, as a fraction of its profit.</summary>
    public double? Gap { get; init; }
}
