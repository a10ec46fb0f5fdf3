using Characterize.Engine.Charts;

namespace Characterize.Engine.Corrections;

/// <summary>
/// The terms of a quadratic in x and y, which run from −1 to 1 across the chart. Its mean over the patches is about
/// zero, so that it does not compete with the exposure or with the mean flare.
/// </summary>
internal sealed record QuadraticTerms(Term X, Term Y, Term XX, Term XY, Term YY)
{
    /// <summary>The mean of x² or y² over the patches: 0.47 along a ColorChecker's rows, and 0.56 down it.</summary>
    private const double MeanSquare = 0.5;

    public double ValueAt(Point position, Disturbance disturbance) =>
        disturbance[X] * position.X
        + disturbance[Y] * position.Y
        + disturbance[XX] * CenteredSquare(position.X)
        + disturbance[XY] * (position.X * position.Y)
        + disturbance[YY] * CenteredSquare(position.Y);

    /// <summary>The chain rule: from a reading's slope with the quadratic's value, its slope with each term.</summary>
    public void SetSlopes(Triple[] slopes, Point position, Triple slopeWithValue)
    {
        slopes[X.Index] = slopeWithValue * position.X;
        slopes[Y.Index] = slopeWithValue * position.Y;
        slopes[XX.Index] = slopeWithValue * CenteredSquare(position.X);
        slopes[XY.Index] = slopeWithValue * (position.X * position.Y);
        slopes[YY.Index] = slopeWithValue * CenteredSquare(position.Y);
    }

    private static double CenteredSquare(double coordinate) => coordinate * coordinate - MeanSquare;
}
