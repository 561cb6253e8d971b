using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers;

/// <summary>A solver's book of what each product has sold, which adds up the cost of holding its parts as it goes.</summary>
internal sealed class CostedSales(Season season) : SalesBook
{
    /// <summary>The units sold, by position.</summary>
    public double[] Units { get; } = new double[season.Count + 1];

    public double HoldingCost { get; private set; }

    public override void Clear()
    {
        Array.Clear(Units);
        HoldingCost = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(int position, double share, double start, double end, Period period)
    {
        Units[position] += share * season.Demand.Customers(start, end);
        HoldingCost += share * season.Demand.Total(HoldingOfOne(position, period), start, end);
    }

    /// <summary>Books so many units as sold at one moment.</summary>
    public void AddAt(int position, double units, double time, Period period)
    {
        Units[position] += units;
        HoldingCost += units * HoldingOfOne(position, period).At(time);
    }

    /// <summary>Writes the total use of each limited component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteUse(double[] use)
    {
        Array.Clear(use);
        for (int position = 1; position < Units.Length && use.Length > 0; position++)
        {
            foreach (var (component, count) in season.Bills.LimitedParts[position])
            {
                use[component] += count * Units[position];
            }
        }
    }

    /// <summary>A unit that is sold at time t has cost h·t to hold, less what its parts saved by arriving after time 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rate HoldingOfOne(int position, Period period) => new(-period.HoldingSaved[position], -season.Holding[position]);
}
