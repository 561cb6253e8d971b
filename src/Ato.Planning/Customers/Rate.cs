namespace Ato.Planning.Customers;

/// <summary>A profit for each potential customer that falls as holding costs mount: the line a − b·t.</summary>
/// <param name="Initial">The value a at time 0.</param>
/// <param name="Decline">The fall b in one time unit.</param>
internal readonly record struct Rate(double Initial, double Decline)
{
    public static Rate operator +(Rate x, Rate y) => new(x.Initial + y.Initial, x.Decline + y.Decline);

    public static Rate operator -(Rate x, Rate y) => new(x.Initial - y.Initial, x.Decline - y.Decline);

    public static Rate operator *(Rate rate, double factor) => new(rate.Initial * factor, rate.Decline * factor);

    /// <summary>The line through a value at each of two different times.</summary>
    public static Rate Through(double start, double atStart, double end, double atEnd)
    {
        double decline = (atStart - atEnd) / (end - start);
        return new Rate(atStart + (decline * start), decline);
    }

    public double At(double time) => Initial - (Decline * time);

    /// <summary>The integral over time.</summary>
    public double Over(double start, double end) => (end - start) * At((start + end) / 2);

    /// <summary>The time at which this line meets another.</summary>
    public double Crossing(Rate other) => (Initial - other.Initial) / (Decline - other.Decline);
}
