namespace Ato.Planning;

/// <summary>An entry of <c>customerOrders</c>, as a file gives it.</summary>
public sealed record CustomerOrderDraft(string? Product, SeasonTime? At, double? Quantity)
{
    /// <summary>The price of one unit, if it is not the product's.</summary>
    public double? Price { get; init; }

    public string? Customer { get; init; }
}

/// <summary>An order that a customer has placed. It comes on top of the family's demand, and is served first.</summary>
/// <param name="At">When it is due, counted from time 0. It is 0 for an order that was due earlier.</param>
/// <param name="Price">The price of one unit.</param>
internal sealed record CustomerOrder(Product Product, double At, double Quantity, double Price, string? Customer);
