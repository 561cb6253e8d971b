namespace Ato.Planning;

/// <summary>The profit per potential customer while one set of products is in stock: the line a − b·t.</summary>
internal readonly record struct Rate(double A, double B)
{
    public static Rate operator +(Rate x, Rate y) => new(x.A + y.A, x.B + y.B);

    public static Rate operator -(Rate x, Rate y) => new(x.A - y.A, x.B - y.B);

    public double At(double time) => A - (B * time);

    /// <summary>The integral from <paramref name="start"/> to <paramref name="end"/>.</summary>
    public double Over(double start, double end) => (end - start) * At((start + end) / 2);
}
