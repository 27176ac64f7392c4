"""Every view, form, route and access rule, by audience. Views stay thin: services change the data."""
