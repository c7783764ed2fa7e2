package org.vfcarcade;

import android.content.Context;
import android.content.Intent;
import android.net.ConnectivityManager;
import android.net.LinkProperties;
import android.net.Network;
import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Collections;
import org.vfcarcade.mobile.Device;
import org.vfcarcade.mobile.Networks;

/** Does for Go what only Java can. Go keeps it for the life of the process, so it holds no Activity. */
final class Phone implements Networks, Device {
    private final Context application;

    Phone(Context context) {
        application = context.getApplicationContext();
    }

    @Override
    public String addresses() throws SocketException {
        StringBuilder lines = new StringBuilder();
        for (NetworkInterface adapter : Collections.list(NetworkInterface.getNetworkInterfaces())) {
            if (!adapter.isUp() || adapter.isLoopback()) {
                continue;
            }
            for (InterfaceAddress address : adapter.getInterfaceAddresses()) {
                lines.append(adapter.getName() + " " + adapter.getIndex() + " "
                        + address.getAddress().getHostAddress() + " " + address.getNetworkPrefixLength() + "\n");
            }
        }
        return lines.toString();
    }

    /** The phone's own hotspot has no Network, and needs no binding. */
    @Override
    @SuppressWarnings("deprecation") // Only getAllNetworks answers at once.
    public void bindSocket(int socket, String adapter) throws IOException {
        ConnectivityManager connectivity = application.getSystemService(ConnectivityManager.class);
        for (Network network : connectivity.getAllNetworks()) {
            LinkProperties link = connectivity.getLinkProperties(network);
            if (link != null && adapter.equals(link.getInterfaceName())) {
                try (ParcelFileDescriptor duplicate = ParcelFileDescriptor.fromFd(socket)) {
                    network.bindSocket(duplicate.getFileDescriptor());
                }
                return;
            }
        }
    }

    @Override
    public void setHosting(boolean hosting) {
        Intent service = new Intent(application, HostingService.class);
        if (hosting) {
            // The app is in front, so it may use startService. After startForegroundService, an early stop would crash it.
            application.startService(service);
        } else {
            application.stopService(service);
        }
    }
}
