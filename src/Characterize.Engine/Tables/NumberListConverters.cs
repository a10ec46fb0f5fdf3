using System.Text.Json;
using System.Text.Json.Serialization;

namespace Characterize.Engine.Tables;

/// <summary>Stores a value as a JSON list of numbers on one line, so that a matrix reads as three rows.</summary>
internal abstract class NumberListConverter<T>(int? count, Func<T, double[]> toNumbers, Func<double[], T> fromNumbers)
    : JsonConverter<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        List<double> numbers = [];
        int depth = reader.TokenType == JsonTokenType.StartArray ? reader.CurrentDepth : throw new JsonException();
        while (reader.Read() && reader.CurrentDepth > depth)
        {
            if (reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                numbers.Add(
                    reader.GetDouble() is var number && Math.Abs(number) < 1e30 ? number : throw new JsonException()
                );
        }
        return numbers.Count == (count ?? numbers.Count) ? fromNumbers([.. numbers]) : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Text(toNumbers(value)), skipInputValidation: true);

    protected virtual string Text(double[] numbers) => $"[{string.Join(", ", numbers.Select(Number))}]";

    protected virtual string Number(double value) =>
        double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "null";
}

internal sealed class NumbersConverter() : NumberListConverter<double[]>(null, numbers => numbers, numbers => numbers);

internal sealed class TripleConverter()
    : NumberListConverter<Triple>(3, value => value.ToArray(), n => new(n[0], n[1], n[2]));

internal sealed class CameraRgbConverter()
    : NumberListConverter<CameraRgb>(3, value => value.Vector.ToArray(), n => new(n[0], n[1], n[2]));

internal sealed class XyzConverter()
    : NumberListConverter<Xyz>(3, value => value.Vector.ToArray(), n => new(n[0], n[1], n[2]));

internal sealed class LabConverter()
    : NumberListConverter<Lab>(3, value => value.Vector.ToArray(), n => new(n[0], n[1], n[2]));

internal sealed class ChromaticityConverter()
    : NumberListConverter<Chromaticity>(2, value => [value.X, value.Y], n => new(n[0], n[1]));

internal sealed class FloatsConverter()
    : NumberListConverter<float[]>(
        null,
        values => Array.ConvertAll(values, value => (double)value),
        n => Array.ConvertAll(n, value => (float)value)
    )
{
    protected override string Number(double value) => ((float)value).ToString(CultureInfo.InvariantCulture);
}

internal sealed class MatrixConverter()
    : NumberListConverter<Matrix3>(9, value => value.ToRowMajor(), n => Matrix3.FromRowMajor(n))
{
    protected override string Text(double[] numbers) =>
        $"[{base.Text(numbers[..3])}, {base.Text(numbers[3..6])}, {base.Text(numbers[6..])}]";
}
