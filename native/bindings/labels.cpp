#include <cstring>
#include <string_view>

#include "bindings/bindings.hpp"
#include "graph/numbering.hpp"

namespace konig::bindings {
namespace {

using Records = nb::ndarray<const uint8_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

auto to_python(Numbering numbering) {
  return std::pair(std::move(numbering.ends), to_numpy(Buffer<Id>::copy_of(numbering.first)));
}

auto number_words(const Input<uint64_t>& words) {
  const auto same = [](Id, Id) { return true; };
  return to_python(run([&](Job& job) { return number_items(view(words), same, job); }));
}

auto number_records(const Records& records) {
  const auto record = [bytes = reinterpret_cast<const char*>(records.data()),
                       width = records.shape(1)](size_t i) {
    return std::string_view(bytes + i * width, width);
  };
  return to_python(run([&](Job& job) {
    Buffer<uint64_t> keys(records.shape(0));
    job.sweep(keys.size(), [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) keys[i] = std::hash<std::string_view>()(record(i));
    });
    return number_items(keys, [&](Id i, Id j) { return record(i) == record(j); }, job);
  }));
}

// Holds the GIL, as it calls the objects' own methods. They cannot change a tuple under it.
auto number_objects(const nb::tuple& objects) {
  Job job(1, [](double) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  });
  const auto object = [tuple = objects.ptr()](size_t i) { return PyTuple_GET_ITEM(tuple, i); };
  Buffer<uint64_t> keys(objects.size());
  job.sweep(keys.size(), [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      if (i + 16 < end) prefetch(object(i + 16));
      const Py_hash_t hash = PyObject_Hash(object(i));
      if (hash == -1) throw nb::python_error();
      keys[i] = static_cast<uint64_t>(hash);
    }
  });
  const auto same = [&](Id i, Id j) {
    const int equal = PyObject_RichCompareBool(object(i), object(j), Py_EQ);
    if (equal < 0) throw nb::python_error();
    return equal == 1;
  };
  return to_python(number_items(keys, same, job));
}

// The items as an array, if all are plain Python ints that fit in 64 bits, and otherwise None.
nb::object as_integers(const nb::tuple& objects) {
  if (objects.empty() || !PyLong_CheckExact(PyTuple_GET_ITEM(objects.ptr(), 0))) return nb::none();
  Buffer<int64_t> integers(objects.size());
  for (size_t i = 0; i < integers.size(); ++i) {
    PyObject* object = PyTuple_GET_ITEM(objects.ptr(), i);
    if (!PyLong_CheckExact(object)) return nb::none();
    int overflow = 0;
    integers[i] = PyLong_AsLongLongAndOverflow(object, &overflow);
    if (overflow != 0) return nb::none();
  }
  return nb::cast(to_numpy(std::move(integers)));
}

// The ends in turn, if all items are plain tuples or lists of two, and otherwise None.
nb::object ends_of_pairs(const nb::tuple& pairs) {
  const auto count = static_cast<Py_ssize_t>(pairs.size());
  nb::object ends = nb::steal(PyTuple_New(2 * count));
  if (!ends.is_valid()) throw nb::python_error();
  for (Py_ssize_t i = 0; i < count; ++i) {
    PyObject* pair = PyTuple_GET_ITEM(pairs.ptr(), i);
    if (!(PyTuple_CheckExact(pair) || PyList_CheckExact(pair)) || Py_SIZE(pair) != 2) {
      return nb::none();
    }
    for (const Py_ssize_t end : {0, 1}) {
      PyTuple_SET_ITEM(ends.ptr(), 2 * i + end, Py_NewRef(PySequence_Fast_ITEMS(pair)[end]));
    }
  }
  return ends;
}

}  // namespace

void bind_labels(nb::module_& module) {
  module.def("number_words", number_words);
  module.def("number_records", number_records);
  module.def("number_objects", number_objects);
  module.def("as_integers", as_integers);
  module.def("ends_of_pairs", ends_of_pairs);
}

}  // namespace konig::bindings
