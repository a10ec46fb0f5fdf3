using System.Buffers;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Fitting;

/// <summary>Samples side by side, one in each of the <see cref="Lanes"/>.</summary>
internal readonly ref struct SampleGroup(ReadOnlySpan<Lanes> quantities)
{
    /// <summary>Green, the weight and the target come before the terms.</summary>
    public const int FirstTerm = 5;

    private readonly ReadOnlySpan<Lanes> quantities = quantities;

    /// <summary>The balanced green.</summary>
    public Lanes Green => quantities[0];

    public Lanes Weight => quantities[1];

    public LabLanes Target => new(quantities[2], quantities[3], quantities[4]);

    /// <summary>As <see cref="ColorModel.Expand"/> gives them.</summary>
    public ReadOnlySpan<Lanes> Terms => quantities[FirstTerm..];

    /// <summary>One sample's quantities, in the order of a group's.</summary>
    public static void List(in FitSample sample, Span<double> quantities)
    {
        quantities[0] = sample.Balanced.Green;
        quantities[1] = sample.Weight;
        (quantities[2], quantities[3], quantities[4]) = sample.Target;
        ColorModel.Expand(sample.Balanced, quantities[FirstTerm..]);
    }
}

/// <summary>A fit's samples, laid out once for all its steps. Lanes that are left over have no weight.</summary>
internal readonly struct SampleGroups : IDisposable
{
    private readonly Lanes[] rented;
    private readonly int quantityCount;

    private SampleGroups(int count, int quantityCount)
    {
        Count = count;
        this.quantityCount = quantityCount;
        rented = ArrayPool<Lanes>.Shared.Rent(count * quantityCount);
    }

    public int Count { get; }

    public SampleGroup this[int group] => new(QuantitiesOf(group));

    /// <summary>For a model that has so many terms in each output.</summary>
    public static SampleGroups Of(ReadOnlySpan<FitSample> samples, int termCount)
    {
        var groups = new SampleGroups(
            (samples.Length + Lanes.Count - 1) / Lanes.Count,
            SampleGroup.FirstTerm + termCount
        );
        Span<double> own = stackalloc double[groups.quantityCount];
        for (int index = 0; index < groups.Count * Lanes.Count; index++)
        {
            SampleGroup.List(index < samples.Length ? samples[index] : samples[^1] with { Weight = 0 }, own);

            Span<double> all = MemoryMarshal.Cast<Lanes, double>(groups.QuantitiesOf(index / Lanes.Count));
            for (int quantity = 0; quantity < own.Length; quantity++)
                all[quantity * Lanes.Count + index % Lanes.Count] = own[quantity];
        }
        return groups;
    }

    public void Dispose() => ArrayPool<Lanes>.Shared.Return(rented);

    private Span<Lanes> QuantitiesOf(int group) => rented.AsSpan(group * quantityCount, quantityCount);
}
