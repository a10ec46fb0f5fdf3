namespace Characterize.Engine.Corrections;

/// <summary>The readings don't determine a matrix.</summary>
internal sealed class UnfittableException(string cause) : Exception(cause)
{
    public static UnfittableException OutOfRange() => new("the readings are far outside any camera's range");
}
