// Made by: unbessel table y --orders 0:1 --args 0.5,7 --digits 36 --format boost --name y_data
#ifndef SC_
#  define SC_(x) static_cast<typename table_type<T>::type>(BOOST_JOIN(x, L))
#endif
static const std::array<std::array<typename table_type<T>::type, 3>, 4> y_data = {{
    {{ SC_(0.0), SC_(0.5), SC_(-4.44518733506706557148398475068331910e-01) }},
    {{ SC_(1.0), SC_(0.5), SC_(-1.47147239267024306918858463532329745e+00) }},
    {{ SC_(0.0), SC_(7.0), SC_(-2.59497439672092648842849631357229702e-02) }},
    {{ SC_(1.0), SC_(7.0), SC_(-3.02667237024184870060768169558394968e-01) }},
}};
