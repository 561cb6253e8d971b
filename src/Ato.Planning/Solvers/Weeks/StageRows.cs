using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>One stage's rows and columns in the programme: its time, its capacity, each product's sales, and the offers.</summary>
internal sealed class StageRows : IOfferColumns
{
    /// <summary>
    /// Turning customers away from a forced product costs this many times the dearest price, so it is only a last resort.
    /// </summary>
    private const double Penalty = 100;

    private readonly LinearProgramme programme;
    private readonly int timeRow;
    private readonly int? capacityRow;

    // These go by position. The row says that the sales are what the offers sell.
    private readonly int?[] salesRows;
    private readonly int?[] salesColumns;

    public StageRows(Season season, Stage stage, LinearProgramme programme)
    {
        this.programme = programme;
        Stage = stage;
        salesRows = new int?[season.Count + 1];
        salesColumns = new int?[season.Count + 1];
        timeRow = programme.AddRow(stage.Customers, stage.Customers);
        bool canBeFull = season.Family.Products.Max(product => product.Work) > stage.WorkPerCustomer;
        capacityRow = canBeFull ? programme.AddRow(double.NegativeInfinity, stage.WorkPerCustomer * stage.Customers) : null;
        int idle = programme.AddColumn(stage.Forced.Length == 0 || canBeFull ? 0 : -Penalty * stage.Periods[0].Prices.Max());
        programme.Set(timeRow, idle, 1);
        foreach (int position in season.Lineup.Positions.Where(position => stage.IsAllowed[position]))
        {
            int column = (salesColumns[position] = programme.AddColumn(earnings: 0, least: double.NegativeInfinity)).Value;
            programme.Set((salesRows[position] = programme.AddRow(0, 0)).Value, column, 1);
            if (capacityRow is { } row)
            {
                programme.Set(row, column, season.Lineup[position].Work);
            }
        }

        Mix = stage.Choice.NewOfferMix(this, stage.Forced);
    }

    public Stage Stage { get; }

    public OfferMix Mix { get; }

    /// <summary>What one more potential customer would earn, at the last solution's duals.</summary>
    public double Rate => programme.Dual(timeRow);

    /// <summary>What one more unit of work would earn.</summary>
    public double WorkPrice => capacityRow is { } row ? Math.Max(0, programme.Dual(row)) : 0;

    /// <summary>Returns the column of a product's sales, or null if it cannot sell in this stage.</summary>
    public int? SalesOf(int position) => salesColumns[position];

    /// <summary>Returns what a sale of each position earns, after paying for all that it uses at the last solution's duals.</summary>
    public double[] Margins() => Array.ConvertAll(salesRows, row => row is { } own ? programme.Dual(own) : 0);

    int IOfferColumns.AddRow(bool mayFallShort) => programme.AddRow(mayFallShort ? double.NegativeInfinity : 0, 0);

    // The programme counts in customers, and the choice model in fractions of them.
    int IOfferColumns.AddColumn(double time, IEnumerable<(int Row, double Value)> entries, IEnumerable<Share> shares)
    {
        int column = programme.AddColumn(earnings: 0);
        programme.Set(timeRow, column, time);
        foreach (var (row, value) in entries)
        {
            programme.Set(row, column, value);
        }

        foreach (var (position, fraction) in shares)
        {
            programme.Set(salesRows[position]!.Value, column, -fraction);
        }

        return column;
    }

    double IOfferColumns.ValueOf(int column) => programme.Value(column) / Stage.Customers;
}
