namespace Characterize.Engine.Fitting;

/// <summary>White-balanced camera values, and the colour that they should give.</summary>
internal readonly record struct FitSample(Triple Balanced, Lab Target, double Weight = 1)
{
    /// <summary>A colour as XYZ relative to its white: X/Xn, Y/Yn and Z/Zn.</summary>
    public static Triple RelativeXyzOf(Lab color) => color.ToXyz(Xyz.From(Triple.One));
}
