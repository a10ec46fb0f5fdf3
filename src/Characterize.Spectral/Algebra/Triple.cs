namespace Characterize.Spectral.Algebra;

/// <summary>A column vector of three numbers. The colour types convert to and from it for arithmetic.</summary>
/// <param name="First">The first entry.</param>
/// <param name="Second">The second entry.</param>
/// <param name="Third">The third entry.</param>
public readonly record struct Triple(double First, double Second, double Third)
{
    internal static Triple One => new(1, 1, 1);

    /// <summary>The entries by name, where the vector holds one value a channel.</summary>
    internal double Red => First;

    internal double Green => Second;

    internal double Blue => Third;

    /// <summary>The entries by name, where the vector holds something for each of X, Y and Z.</summary>
    internal double X => First;

    internal double Y => Second;

    internal double Z => Third;

    internal double Sum => First + Second + Third;

    internal double Max => Math.Max(First, Math.Max(Second, Third));

    internal double Min => Math.Min(First, Math.Min(Second, Third));

    internal double Length => Math.Sqrt(Dot(this));

    internal bool IsFinite => double.IsFinite(Sum);

    /// <summary>The entry at 0, 1 or 2.</summary>
    public double this[int index] =>
        index switch
        {
            0 => First,
            1 => Second,
            2 => Third,
            _ => throw new ArgumentOutOfRangeException(nameof(index)),
        };

    /// <summary>Adds entry by entry.</summary>
    public static Triple operator +(Triple a, Triple b) =>
        new(a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    /// <summary>Subtracts entry by entry.</summary>
    public static Triple operator -(Triple a, Triple b) =>
        new(a.First - b.First, a.Second - b.Second, a.Third - b.Third);

    /// <summary>Multiplies entry by entry.</summary>
    public static Triple operator *(Triple a, Triple b) =>
        new(a.First * b.First, a.Second * b.Second, a.Third * b.Third);

    /// <summary>Divides entry by entry.</summary>
    public static Triple operator /(Triple a, Triple b) =>
        new(a.First / b.First, a.Second / b.Second, a.Third / b.Third);

    /// <summary>Scales every entry.</summary>
    public static Triple operator *(Triple a, double scale) => new(a.First * scale, a.Second * scale, a.Third * scale);

    /// <summary>Divides every entry.</summary>
    public static Triple operator /(Triple a, double divisor) =>
        new(a.First / divisor, a.Second / divisor, a.Third / divisor);

    internal static Triple Of(Func<int, double> entry) => new(entry(0), entry(1), entry(2));

    /// <summary>The unit vector with a 1 at this index.</summary>
    internal static Triple Axis(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);

    internal static Triple Mean(IEnumerable<Triple> values)
    {
        Triple sum = default;
        int count = 0;
        foreach (Triple value in values)
        {
            sum += value;
            count++;
        }
        return sum / count;
    }

    internal double Dot(Triple other) => First * other.First + Second * other.Second + Third * other.Third;

    internal Triple Cross(Triple other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    internal Triple Map(Func<double, double> function) => new(function(First), function(Second), function(Third));

    internal double[] ToArray() => [First, Second, Third];
}
